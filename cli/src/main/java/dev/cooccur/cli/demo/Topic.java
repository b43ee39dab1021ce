package dev.cooccur.cli.demo;

import java.util.List;

/**
 * What generated complaints are about. A text is a situation, a symptom and an outcome. Every vehicle is invented.
 *
 * @param vehicles each a make and a model, with a space between
 */
record Topic(String component, List<String> vehicles, List<String> situations, List<String> symptoms) {
    private static final List<String> FLEET = List.of(
            "Norvane Tern",
            "Norvane Skerry",
            "Calvero Brisa",
            "Calvero Monte",
            "Ostrel Linden",
            "Halvik Drumlin",
            "Halvik Esker",
            "Quillon Arc");

    private static final List<String> DRIVING = List.of(
            "On the highway",
            "In city traffic",
            "At low speed",
            "Going downhill",
            "On a cold morning",
            "In heavy rain",
            "Leaving a car park",
            "With a trailer attached");

    /** From the most common to the least. */
    static final List<Topic> EVERYDAY = List.of(
            everyday(
                    "brakes",
                    "the brake pedal went soft and sank to the floor",
                    "the brake pedal felt spongy and fluid was low",
                    "the front brake pads made a grinding noise",
                    "warped brake rotors caused a vibration in the pedal",
                    "the ABS light came on and the brake pedal pulsed"),
            everyday(
                    "engine",
                    "the engine stalled and would not restart",
                    "the engine lost power and the warning light flashed",
                    "the engine overheated after a coolant leak",
                    "the engine made a knocking noise and oil was low"),
            everyday(
                    "transmission",
                    "the transmission slipped out of gear",
                    "the transmission jerked when shifting into second gear",
                    "the transmission hesitated and fluid had leaked"),
            everyday(
                    "steering",
                    "the steering wheel became stiff as power assist failed",
                    "the steering wheel shook and pulled to the left",
                    "the steering column made a clunking noise"),
            everyday(
                    "airbags",
                    "the airbag warning light stayed on",
                    "the passenger seat sensor switched the airbag off",
                    "the seat belt jammed and the airbag light blinked"),
            everyday(
                    "electrical",
                    "the dashboard screen froze and the rear camera went blank",
                    "the headlights flickered and a fuse blew",
                    "the battery drained and the dashboard went dark"),
            everyday(
                    "fuel",
                    "the fuel pump failed and the engine stalled",
                    "a fuel smell came from a leak at the tank"));

    /** Over by the time the demo starts, for a trend and a backtest to find. */
    static final Topic PAST_DEFECT = new Topic(
            "body",
            List.of("Calvero Monte"),
            DRIVING,
            List.of("the sunroof shattered with a bang", "the sunroof shattered and glass fell into the cabin"));

    /** Under way when the demo starts, but too slow for its rule. */
    static final Topic SLOW_DEFECT = new Topic(
            "body",
            List.of("Halvik Esker"),
            DRIVING,
            List.of("the tailgate latch released by itself", "the tailgate latch broke and cargo slid out"));

    /** Breaks while the user watches. */
    static final Topic BREAKING_DEFECT = new Topic(
            "electrical",
            List.of("Quillon Arc"),
            List.of("While charging overnight", "While charging at home", "Minutes after fast charging"),
            List.of(
                    "smoke rose from the battery and the connector had melted",
                    "the connector melted and smoke filled the garage",
                    "the battery hissed, the connector melted and we saw smoke"));

    private static Topic everyday(String component, String... symptoms) {
        return new Topic(component, FLEET, DRIVING, List.of(symptoms));
    }
}
