/**
 * The routes for emerging pairs, rules and alerts; the module {@code alerting} does their work. Start at {@code
 * AlertingRoutes}.
 */
@NullMarked
package dev.cooccur.server.alerts;

import org.jspecify.annotations.NullMarked;
