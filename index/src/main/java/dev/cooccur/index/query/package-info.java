/** The query language: its syntax tree and its parser. */
@NullMarked
package dev.cooccur.index.query;

import org.jspecify.annotations.NullMarked;
