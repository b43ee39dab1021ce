/** Routes, their parameters, problems and guards: what every part of the HTTP API is built from. */
@NullMarked
package dev.cooccur.server.http;

import org.jspecify.annotations.NullMarked;
