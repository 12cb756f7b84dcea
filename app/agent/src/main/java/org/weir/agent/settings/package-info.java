/** Reads the component properties. */
package org.weir.agent.settings;
