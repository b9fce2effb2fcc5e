/* The twin of the checksum in common/src/checksum.rs. */
#include <stddef.h>
#include <stdint.h>

enum { END = -1, ERROR = 1023 };

struct cursor {
    const unsigned char *start, *end;
};

static inline uint64_t fold(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 5 | sum >> 59) + (kind ^ start << 10 ^ end << 36);
}
