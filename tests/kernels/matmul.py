def multiply(a: list[float], b: list[float], c: list[float], n: int) -> None:
    for i in range(n):
        for k in range(n):
            x = a[i * n + k]
            for j in range(n):
                c[i * n + j] = c[i * n + j] + x * b[k * n + j]


def main() -> None:
    n = int(input())
    a = [i % 17 / 4.0 for i in range(n * n)]
    b = [i % 13 - 5.0 for i in range(n * n)]
    c = [0.0] * (n * n)
    multiply(a, b, c, n)
    print(f"{sum(c):.2f}")


main()
