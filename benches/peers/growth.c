/* growth N: the growth strings of length N in lexicographic order, one bracketed list a line.
   Only the end of a line that has changed is formatted again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 30, WIDEST = 3 * LONGEST + 2, PAGE = 1 << 16 };

int main(int argc, char **argv) {
    static char page[PAGE + WIDEST];
    char line[WIDEST] = {'['};
    int n = argc == 2 ? atoi(argv[1]) : 0;
    int letter[LONGEST] = {0}, blocks_before[LONGEST + 1] = {0}, start[LONGEST + 1] = {1};
    size_t filled = 0;
    if (n < 1 || n > LONGEST) return 2;
    for (int changed = 0; changed >= 0;) {
        for (int i = changed; i < n; i++) {
            int at = start[i];
            if (letter[i] >= 10) line[at++] = '0' + letter[i] / 10;
            line[at++] = '0' + letter[i] % 10;
            line[at++] = i == n - 1 ? ']' : ',';
            start[i + 1] = at;
            blocks_before[i + 1] = blocks_before[i] + (letter[i] == blocks_before[i]);
        }
        memcpy(page + filled, line, start[n]);
        filled += start[n];
        page[filled++] = '\n';
        if (filled >= PAGE) {
            fwrite(page, 1, filled, stdout);
            filled = 0;
        }
        for (changed = n - 1; changed >= 0 && letter[changed] == blocks_before[changed]; changed--) letter[changed] = 0;
        if (changed >= 0) letter[changed]++;
    }
    fwrite(page, 1, filled, stdout);
    return 0;
}
