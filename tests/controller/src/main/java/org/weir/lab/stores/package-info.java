/** The stores that the ONOS core needs and that are not published. */
package org.weir.lab.stores;
