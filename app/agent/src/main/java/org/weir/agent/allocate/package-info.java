/** The allocate stage: from a plan and its solution to limits, and the reasons for them. It is pure. */
package org.weir.agent.allocate;
