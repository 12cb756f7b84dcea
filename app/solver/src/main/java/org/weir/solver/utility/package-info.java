/** One file for each type of utility, with all that is special to it. Internal. */
package org.weir.solver.utility;
