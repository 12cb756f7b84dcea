/** Follows an intent's rules, to find its flows and their paths. */
package org.weir.agent.observe.trace;
