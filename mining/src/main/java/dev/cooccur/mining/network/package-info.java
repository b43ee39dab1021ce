/**
 * The co-occurrence network of a selection's top terms, with its communities. Start at {@link
 * dev.cooccur.mining.network.Network}.
 */
@NullMarked
package dev.cooccur.mining.network;

import org.jspecify.annotations.NullMarked;
