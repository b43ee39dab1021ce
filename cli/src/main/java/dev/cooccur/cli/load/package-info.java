/**
 * Reads files and sends their documents to a server, with progress and a report of what was understood. Start at
 * {@code Loading}.
 */
@NullMarked
package dev.cooccur.cli.load;

import org.jspecify.annotations.NullMarked;
