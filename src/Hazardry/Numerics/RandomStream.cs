namespace Hazardry;

/// <summary>
/// Blackman and Vigna's xoshiro256++ generator. Every replicate starts a stream of its own from the seed and its index,
/// so no result depends on which thread ran it. Changing anything here changes every seeded result.
/// </summary>
internal struct RandomStream
{
    private const double CellWidth = 1.0 / (1L << 52);

    private ulong a;
    private ulong b;
    private ulong c;
    private ulong d;

    public RandomStream(long seed, long index)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)index;
        state = SplitMix(ref state);
        a = SplitMix(ref state);
        b = SplitMix(ref state);
        c = SplitMix(ref state);
        d = SplitMix(ref state);
    }

    /// <summary>A resample's stream, which is none that a study or a sample with this seed uses.</summary>
    public static RandomStream ForResample(long seed, int index) => new(seed, ~(long)index);

    /// <summary>A seed for streams nested inside this one.</summary>
    public long NextSeed() => (long)NextBits();

    /// <summary>Uniform on (0, 1), never at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * CellWidth;

    /// <summary>
    /// A binomial count, by inversion outward from the mode, which takes about one standard deviation's worth of steps.
    /// </summary>
    public long NextBinomial(long trials, double probability)
    {
        if (trials == 0 || !(probability > 0) || probability >= 1)
            return probability >= 1 ? trials : 0;

        long mode = Math.Min(trials, (long)((trials + 1) * probability));
        long low = mode;
        long high = mode;
        double odds = probability / (1 - probability);
        double atLow = Math.Exp(
            Binomial.LogBinomialProbability(mode, trials, Math.Log(probability), Lanes.Log1P(-probability))
        );
        double atHigh = atLow;
        double rest = NextUniform() - atLow;
        while (rest > 0 && atLow + atHigh > 1e-30)
        {
            atHigh *= odds * (trials - high) / ++high;
            if ((rest -= atHigh) <= 0)
                return high;
            atLow *= low / (odds * (trials - --low));
            if ((rest -= atLow) <= 0)
                return low;
        }

        return mode;
    }

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }
}
