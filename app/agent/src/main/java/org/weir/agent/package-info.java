/** The ONOS component, which wires the stages of the loop together on one node. */
package org.weir.agent;
