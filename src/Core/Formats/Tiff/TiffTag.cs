namespace ImageAssets.Formats.Tiff;

/// <summary>Field tags, from TIFF 6.0 (appendix A) and the specifications that extend it.</summary>
internal static class TiffTag
{
    public const int ImageWidth = 256;
    public const int ImageLength = 257;
    public const int BitsPerSample = 258;
    public const int Compression = 259;
    public const int PhotometricInterpretation = 262;
    public const int FillOrder = 266;
    public const int StripOffsets = 273;
    public const int Orientation = 274;
    public const int SamplesPerPixel = 277;
    public const int RowsPerStrip = 278;
    public const int StripByteCounts = 279;
    public const int XResolution = 282;
    public const int YResolution = 283;
    public const int PlanarConfiguration = 284;
    public const int ResolutionUnit = 296;
    public const int Predictor = 317;
    public const int TileWidth = 322;
    public const int TileLength = 323;
    public const int TileOffsets = 324;
    public const int TileByteCounts = 325;
    public const int SubIfds = 330;
    public const int ExtraSamples = 338;
    public const int SampleFormat = 339;
    public const int JpegInterchangeFormat = 513;
    public const int YCbCrSubSampling = 530;
    public const int ExifIfd = 34665;
    public const int InterColorProfile = 34675;
    public const int GpsInfo = 34853;
    public const int ImageSourceData = 37724;
}
