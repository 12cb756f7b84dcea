/** What the operator wants: the policy's values, their JSON form, and their home in network configuration. */
package org.weir.agent.policy;
