/** What the nodes share, through ONOS's leadership, storage and messaging. */
package org.weir.agent.cluster;
