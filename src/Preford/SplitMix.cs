namespace Preford;

/// <summary>A tiny random generator (Steele, Lea and Flood, 2014).</summary>
/// <remarks>It is cheap to create, so each parallel task gets its own, and scheduling cannot change the result.</remarks>
internal struct SplitMix
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _state;

    /// <summary>The stream for one piece of one round of a seeded computation.</summary>
    public SplitMix(long seed, long round = 0, long piece = 0) =>
        _state = Mix(Mix(Mix((ulong)seed + Golden) + (ulong)round) + (ulong)piece);

    /// <summary>From 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)((Mix(_state += Golden) >> 32) * (ulong)count >> 32);

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextDouble() => ((Mix(_state += Golden) >> 12) + 0.5) / (1L << 52);

    public void Shuffle<T>(Span<T> values)
    {
        for (int last = values.Length - 1; last > 0; last--)
        {
            int other = Next(last + 1);
            (values[last], values[other]) = (values[other], values[last]);
        }
    }

    /// <summary>Scrambles 64 bits, one to one.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}
