/** Constructs a stage's plugins, checks them against each other, and estimates their memory. */
@NullMarked
package org.jpeps.runtime.internal.setup;

import org.jspecify.annotations.NullMarked;
