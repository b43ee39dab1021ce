/** Starts and stops the whole product in one process. */
@NullMarked
package dev.cooccur.server;

import org.jspecify.annotations.NullMarked;
