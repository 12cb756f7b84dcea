/** The meters of one switch: {@link MeterTable} knows them, {@link MeterDiff} lists the writes to them. */
package org.weir.agent.enforce.meter;
