/** The stores that the ONOS core needs, and of which Maven has no jar. */
package org.weir.lab.stores;
