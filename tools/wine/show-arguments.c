/* A decoder that fails at once, so that lxconf shows its stderr: the arguments as they arrived. */
#include <stdio.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        (void)fprintf(stderr, "[%s]", argv[i]);
    }
    return 1;
}
