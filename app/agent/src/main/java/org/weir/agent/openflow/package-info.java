/** The only code that uses ONOS's OpenFlow classes, which come and go with the OpenFlow application. */
package org.weir.agent.openflow;
