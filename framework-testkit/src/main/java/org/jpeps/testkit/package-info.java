/** jqwik generators, states with known answers, and a contract for each kind of plugin. */
@NullMarked
package org.jpeps.testkit;

import org.jspecify.annotations.NullMarked;
