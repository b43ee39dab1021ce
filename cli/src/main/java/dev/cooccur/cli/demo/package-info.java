/** The demo: a server on a scratch folder, fed with generated complaints. */
@NullMarked
package dev.cooccur.cli.demo;

import org.jspecify.annotations.NullMarked;
