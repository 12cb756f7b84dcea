/**
 * Routes on the switches. A route has a rule on each of its switches, one priority above the intent's, which stay
 * beneath. {@link RouteBoard} knows all routes and all masters' reports, {@link SwitchRoutes} checks one switch's
 * routes against its other rules, and {@code Passage} says when each rule comes and goes.
 */
package org.weir.agent.enforce.route;
