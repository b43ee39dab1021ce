/** The commands that run until they are stopped. */
@NullMarked
package dev.cooccur.cli.serve;

import org.jspecify.annotations.NullMarked;
