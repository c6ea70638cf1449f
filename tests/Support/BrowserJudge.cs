namespace ImageAssets.Tests.Support;

/// <summary>One Chromium for all the tests of a class, which draws an SVG as an image element does.</summary>
public sealed class BrowserJudge : IAsyncDisposable
{
    private readonly Lazy<Task<Browser>> browser = new(Browser.Start);

    public async Task<RgbaImage> Draw(byte[] svg, int side)
    {
        var page = await browser.Value;
        var png = await page.Evaluate($$"""
            (async () => {
              const image = new Image({{side}}, {{side}});
              image.src = 'data:image/svg+xml;base64,{{Convert.ToBase64String(svg)}}';
              await image.decode();
              const canvas = Object.assign(document.createElement('canvas'), { width: {{side}}, height: {{side}} });
              canvas.getContext('2d').drawImage(image, 0, 0, {{side}}, {{side}});
              return canvas.toDataURL().split(',')[1];
            })()
            """);
        return RgbaImage.Decode(Convert.FromBase64String((string)png));
    }

    public async ValueTask DisposeAsync()
    {
        if (browser.IsValueCreated && browser.Value.IsCompletedSuccessfully)
        {
            (await browser.Value).Dispose();
        }
    }
}
