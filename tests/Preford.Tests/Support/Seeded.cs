using Xunit.Sdk;

namespace Preford.Tests.Support;

/// <summary>Checks a property on many generated cases, which are the same on every run.</summary>
internal static class Seeded
{
    public static void Check(Action<Random> property, int cases = 200)
    {
        for (int seed = 0; seed < cases; seed++)
        {
            try
            {
                property(new(seed));
            }
            catch (Exception failure)
            {
                throw new XunitException($"The property fails with seed {seed}.", failure);
            }
        }
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> elements)
    {
        T[] copy = [.. elements];
        random.Shuffle(copy);
        return copy;
    }
}
