namespace ImageAssets.Formats.Jpeg;

/// <summary>Marker codes, from table B.1 of ITU-T T.81.</summary>
internal static class JpegMarker
{
    /// <summary>A marker is <see cref="Prefix"/> and a code.</summary>
    public const int Size = 2;

    /// <summary>The first byte of every marker, and the fill that may come before one.</summary>
    public const byte Prefix = 0xFF;

    /// <summary>After <see cref="Prefix"/>, this says that it was data and no marker.</summary>
    public const int StuffedZero = 0x00;

    public const int Tem = 0x01;
    public const int Sof0 = 0xC0;
    public const int Sof1 = 0xC1;
    public const int Sof2 = 0xC2;
    public const int Dht = 0xC4;
    public const int Jpg = 0xC8;
    public const int Dac = 0xCC;
    public const int Sof15 = 0xCF;
    public const int Rst0 = 0xD0;
    public const int Rst7 = 0xD7;
    public const int Soi = 0xD8;
    public const int Eoi = 0xD9;
    public const int Sos = 0xDA;
    public const int Dqt = 0xDB;
    public const int Dnl = 0xDC;
    public const int Dri = 0xDD;
    public const int Dhp = 0xDE;
    public const int Exp = 0xDF;
    public const int App0 = 0xE0;
    public const int App1 = 0xE1;
    public const int App2 = 0xE2;
    public const int App11 = 0xEB;
    public const int App14 = 0xEE;
    public const int App15 = 0xEF;
    public const int Com = 0xFE;

    private const int RestartCodes = 8;

    public static ReadOnlySpan<byte> EndOfImage => [Prefix, Eoi];

    public static bool IsRestart(int marker) => marker is >= Rst0 and <= Rst7;

    /// <summary>The marker that is due after a scan's restart interval of this index.</summary>
    public static int RestartAfter(int interval) => Rst0 + (interval % RestartCodes);

    public static bool IsFrame(int marker) => marker is >= Sof0 and <= Sof15 and not (Dht or Jpg or Dac);

    /// <summary>The offset of the 0xFF that directly precedes the next marker's code, or -1.</summary>
    public static int Find(ReadOnlySpan<byte> data, int at, bool passRestarts = false)
    {
        while (true)
        {
            var distance = data[at..].IndexOf(Prefix);
            if (distance < 0)
            {
                return -1;
            }

            at += distance;
            if (at + Size > data.Length)
            {
                return -1;
            }

            var code = data[at + 1];
            var isMarker = code is not (StuffedZero or Prefix);
            var isPassed = passRestarts && IsRestart(code);
            if (isMarker && !isPassed)
            {
                return at;
            }

            at++;
        }
    }
}
