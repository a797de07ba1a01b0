/** Spelling and numbers, as people type them. */
@NullMarked
package org.jpeps.api.internal.text;

import org.jspecify.annotations.NullMarked;
