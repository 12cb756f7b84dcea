/** The allocation problem and the methods that solve it. */
package org.weir.solver;
