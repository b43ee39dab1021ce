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

    // People tell of one defect in different words. A single wording with slots would be a template, which is no story.

    /** Over by the time the demo starts, for the stories of the past to show. */
    static final Topic PAST_DEFECT = new Topic(
            "body",
            List.of("Calvero Monte"),
            DRIVING,
            List.of(
                    "the sunroof shattered with a bang",
                    "the sunroof exploded and glass fell into the cabin",
                    "glass from the sunroof rained on my children",
                    "we heard a pop and saw a hole in the sunroof",
                    "the roof panel shattered although nothing hit it",
                    "a crack ran across the sunroof glass within seconds",
                    "the closed sunroof burst outward like a gunshot",
                    "pieces of shattered sunroof scratched the paint",
                    "my passenger was cut when the sunroof caved in",
                    "the tinted glass overhead shattered without any cause"));

    /** Under way when the demo starts, and so part of the history that its rule leaves alone. */
    static final Topic SLOW_DEFECT = new Topic(
            "body",
            List.of("Halvik Esker"),
            DRIVING,
            List.of(
                    "the tailgate latch released by itself",
                    "the tailgate dropped and cargo slid out",
                    "a bump made the tailgate swing open",
                    "the latch snapped and our luggage hit the road",
                    "another driver signalled that my tailgate was hanging",
                    "the locked tailgate came loose behind the dog crate",
                    "I found the tailgate latch bent and rattling",
                    "groceries spilled because the latch would not hold"));

    /** Breaks while the user watches. */
    static final Topic BREAKING_DEFECT = new Topic(
            "electrical",
            List.of("Quillon Arc"),
            List.of(
                    "Overnight",
                    "At home",
                    "At a public station",
                    "Just after midnight",
                    "Outside the office",
                    "On holiday",
                    "This afternoon"),
            List.of(
                    "the charging connector melted and smoke filled the garage",
                    "smoke rose from the battery while it was charging",
                    "the plug melted into the charging port",
                    "a neighbour saw smoke around the connector",
                    "the connector got too hot to touch and then melted",
                    "we smelled burning plastic minutes after charging began",
                    "the battery hissed and the cable melted at the connector",
                    "firefighters had to cut a melted charging cable",
                    "black smoke poured out of the charging flap",
                    "sparks flew from the connector and scorched the wing",
                    "charging stopped, and the pins had melted together",
                    "our smoke alarm went off above the charging car"));

    private static Topic everyday(String component, String... symptoms) {
        return new Topic(component, FLEET, DRIVING, List.of(symptoms));
    }
}
