/** What is measured on a state, and how it reaches the results. */
@NullMarked
package org.jpeps.api.measure;

import org.jspecify.annotations.NullMarked;
