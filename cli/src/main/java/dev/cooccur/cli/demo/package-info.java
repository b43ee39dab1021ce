/**
 * The demo: a server on a scratch folder, fed with generated complaints. Start at {@code DemoCommand}; {@code
 * DemoScript} says what happens when.
 */
@NullMarked
package dev.cooccur.cli.demo;

import org.jspecify.annotations.NullMarked;
