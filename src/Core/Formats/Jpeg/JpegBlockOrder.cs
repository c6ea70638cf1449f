namespace ImageAssets.Formats.Jpeg;

/// <summary>Which block each data unit of a scan stands for (clause A.2).</summary>
internal sealed class JpegBlockOrder
{
    private readonly List<Unit> units = [];
    private readonly int mcuColumns;

    /// <param name="planes">The scan's components, in its order.</param>
    public JpegBlockOrder(JpegPlane[] planes)
    {
        var isInterleaved = planes.Length > 1;
        for (var component = 0; component < planes.Length; component++)
        {
            var plane = planes[component];
            var across = isInterleaved ? plane.Horizontal : 1;
            var down = isInterleaved ? plane.Vertical : 1;
            for (var i = 0; i < across * down; i++)
            {
                units.Add(new Unit(plane, component, across, down, Column: i % across, Row: i / across));
            }
        }

        var first = units[0];
        mcuColumns = Bytes.CeilingDivide(first.Plane.Columns, first.Across);
        McuCount = mcuColumns * Bytes.CeilingDivide(first.Plane.Rows, first.Down);
    }

    public int McuCount { get; }

    public int UnitsInMcu => units.Count;

    /// <summary>The index of the unit's component among the scan's.</summary>
    public int ComponentOf(int unit) => units[unit].Component;

    /// <summary>Empty for a block outside the picture, which only completes its MCU.</summary>
    public Span<short> Block(int mcu, int unit)
    {
        var place = units[unit];
        var column = (mcu % mcuColumns * place.Across) + place.Column;
        var row = (mcu / mcuColumns * place.Down) + place.Row;
        var isInside = column < place.Plane.Columns && row < place.Plane.Rows;
        return isInside ? place.Plane.Block(column, row) : default;
    }

    /// <summary>One block of the <paramref name="Across"/> by <paramref name="Down"/> that its plane has in an MCU.</summary>
    private sealed record Unit(JpegPlane Plane, int Component, int Across, int Down, int Column, int Row);
}
