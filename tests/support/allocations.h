/* Counting and failing allocations. The linker sends the project's calls of malloc and its kin through here.
 */
#pragma once

/* How many this thread has asked for. */
long allocation_count(void);

/* Makes this thread's allocation with that number fail, counting from 1; with 0, none. */
void fail_allocation(long number);
