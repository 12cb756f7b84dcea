/** Which build of Weir this is. */
package org.weir.format.stamp;
