/** What the leader does: it runs the stages in turn, and answers for the result. */
package org.weir.agent.loop;
