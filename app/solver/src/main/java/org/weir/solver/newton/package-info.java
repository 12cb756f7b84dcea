/** The default method: proximal point steps, each solved by a semismooth Newton method. Internal. */
package org.weir.solver.newton;
