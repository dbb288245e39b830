// Blurs and sharpens random grey pictures with 3 by 3 masks, and counts the bright pixels.
#include <stdio.h>
#include <stdlib.h>

static int clamp(int value, int low, int high) {
    if (value < low) return low;
    if (value > high) return high;
    return value;
}

static int pixel(int *image, int width, int height, int x, int y) {
    return image[clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)];
}

static void filter(int *image, int *result, int width, int height, int *mask, int mask_length) {
    int weight = 0;
    for (int i = 0; i < mask_length; i++) weight += mask[i];
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int sum = 0;
            for (int dy = -1; dy <= 1; dy++)
                for (int dx = -1; dx <= 1; dx++)
                    sum += mask[(dy + 1) * 3 + dx + 1] * pixel(image, width, height, x + dx, y + dy);
            result[y * width + x] = clamp(sum / weight, 0, 255);
        }
    }
}

int main(void) {
    int width = 320, height = 240, pictures = 80, seed = 1, bright = 0;
    int blur[] = {1, 2, 1, 2, 4, 2, 1, 2, 1}, sharpen[] = {0, -1, 0, -1, 5, -1, 0, -1, 0};
    int *image = calloc(width * height, sizeof(int)), *spare = calloc(width * height, sizeof(int));
    for (int picture = 0; picture < pictures; picture++) {
        for (int i = 0; i < width * height; i++) {
            seed = (seed * 1366 + 150889) % 714025;
            image[i] = seed % 256;
        }
        filter(image, spare, width, height, blur, 9);
        filter(spare, image, width, height, sharpen, 9);
        for (int i = 0; i < width * height; i++)
            if (image[i] > 180) bright++;
    }
    printf("%d\n", bright);
    free(image);
    free(spare);
    return 0;
}
