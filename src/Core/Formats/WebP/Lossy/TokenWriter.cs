using System.Runtime.CompilerServices;
using static ImageAssets.Formats.WebP.Vp8TokenTree;

namespace ImageAssets.Formats.WebP.Lossy;

/// <summary>States levels, which are quantized coefficients, as tokens (RFC 6386, section 13.2).</summary>
internal static class TokenWriter
{
    public const int LeastOfCategory6 = 67;

    private const int LeastOfCategory1 = 5;
    private const int LeastOfCategory2 = 7;
    private const int LeastOfCategory3 = 11;
    private const int LeastOfCategory4 = 19;
    private const int LeastOfCategory5 = 35;

    /// <summary>The levels are in zigzag order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddBlock(BoolLog log, ReadOnlySpan<short> levels, int plane, int context)
    {
        var last = levels.LastIndexOfAnyExcept((short)0);
        var mayEnd = true;
        for (var coefficient = FirstCoefficient(plane); coefficient < Coefficients; coefficient++)
        {
            var at = ProbabilitiesAt(plane, coefficient, context);
            if (mayEnd)
            {
                log.Add(coefficient <= last, at + IsNotEnd);
            }

            if (coefficient > last)
            {
                return;
            }

            AddLevel(log, levels[coefficient], at);
            context = ContextAfter(Math.Abs(levels[coefficient]));
            mayEnd = context != AfterZero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddLevel(BoolLog log, int level, int at)
    {
        var magnitude = Math.Abs(level);
        log.Add(magnitude > 0, at + IsNotZero);
        if (magnitude == 0)
        {
            return;
        }

        log.Add(magnitude > 1, at + IsAboveOne);
        if (magnitude > 1)
        {
            AddAboveOne(log, magnitude, at);
        }

        log.AddFixed(level < 0, BoolEncoder.Half);
    }

    private static void AddAboveOne(BoolLog log, int magnitude, int at)
    {
        log.Add(magnitude >= LeastOfCategory1, at + IsCategory);
        if (magnitude >= LeastOfCategory1)
        {
            AddCategory(log, magnitude, at);
            return;
        }

        log.Add(magnitude > 2, at + IsAboveTwo);
        if (magnitude > 2)
        {
            log.Add(magnitude == 4, at + IsFour);
        }
    }

    private static void AddCategory(BoolLog log, int magnitude, int at)
    {
        log.Add(magnitude >= LeastOfCategory3, at + IsAboveCategory2);
        if (magnitude < LeastOfCategory3)
        {
            var isSecond = magnitude >= LeastOfCategory2;
            log.Add(isSecond, at + IsCategory2);
            AddExtraBits(log, magnitude - (isSecond ? LeastOfCategory2 : LeastOfCategory1), isSecond ? Category2 : Category1);
            return;
        }

        log.Add(magnitude >= LeastOfCategory5, at + IsAboveCategory4);
        if (magnitude < LeastOfCategory5)
        {
            var isFourth = magnitude >= LeastOfCategory4;
            log.Add(isFourth, at + IsCategory4);
            AddExtraBits(log, magnitude - (isFourth ? LeastOfCategory4 : LeastOfCategory3), isFourth ? Category4 : Category3);
            return;
        }

        var isSixth = magnitude >= LeastOfCategory6;
        log.Add(isSixth, at + IsCategory6);
        AddExtraBits(log, magnitude - (isSixth ? LeastOfCategory6 : LeastOfCategory5), isSixth ? Category6 : Category5);
    }

    private static void AddExtraBits(BoolLog log, int value, ReadOnlySpan<byte> probabilities)
    {
        for (var i = 0; i < probabilities.Length; i++)
        {
            var bit = (value >> (probabilities.Length - 1 - i)) & 1;
            log.AddFixed(bit != 0, probabilities[i]);
        }
    }
}
