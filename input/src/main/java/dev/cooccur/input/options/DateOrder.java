package dev.cooccur.input.options;

/** How to read a date such as 03/04/24. */
public enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    public final String description;

    DateOrder(String description) {
        this.description = description;
    }
}
