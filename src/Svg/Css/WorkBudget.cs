namespace ImageAssets.Svg.Css;

/// <summary>Rules times elements, and variables made of variables, can grow without bound. This stops them.</summary>
internal sealed class WorkBudget
{
    // A step is about one test of an element, or one character written.
    private long stepsLeft = 50_000_000;

    public void Spend(long steps)
    {
        stepsLeft -= steps;
        if (stepsLeft < 0)
        {
            throw SvgRefusal.Because("its styles take too much work to apply");
        }
    }
}
