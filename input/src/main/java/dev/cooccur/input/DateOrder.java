package dev.cooccur.input;

/** How to read a date such as 03/04/24. */
enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    final String description;

    DateOrder(String description) {
        this.description = description;
    }
}
