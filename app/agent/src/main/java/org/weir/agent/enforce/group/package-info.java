/** The select groups that split a flow over several paths. */
package org.weir.agent.enforce.group;
