/**
 * The estimate stage: from counters and the last estimate to each flow's demand, and each arc's capacity, health and
 * other traffic. It is pure, and docs/estimator.md explains its rules.
 */
package org.weir.agent.estimate;
