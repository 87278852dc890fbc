using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Exports.Functions.Tests.Web;

/// <summary>A page in an installed Chrome, Edge or Chromium. Disposing it fails the test if a script threw or the content security policy was broken.</summary>
public sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page, List<string> faults)
    : IAsyncDisposable
{
    public IPage Page => page;

    public static async Task<Browser> OpenAsync(string url, int width = 1280)
    {
        string[] usualPlaces =
        [
            @"C:\Program Files\Google\Chrome\Application\chrome.exe",
            @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        ];
        var path = Shared.Require(
            Repository.FindOnPath("google-chrome", "chromium", "chromium-browser", "microsoft-edge")
                ?? usualPlaces.FirstOrDefault(File.Exists),
            "Chrome, Edge or Chromium"
        );
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] }
        );
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 860 },
                IgnoreHTTPSErrors = true,
                ReducedMotion = ReducedMotion.Reduce,
            }
        );
        Assertions.SetDefaultExpectTimeout(60_000);
        page.SetDefaultTimeout(60_000);

        var faults = new List<string>();
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                faults.Add(message.Text);
            }
        };
        page.Request += (_, request) =>
        {
            if (new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false })
            {
                faults.Add(request.Url);
            }
        };
        await page.GotoAsync(url);
        return new Browser(playwright, browser, page, faults);
    }

    public static async Task<Browser> OpenAsStaffAsync(string url, int width = 1280)
    {
        var opened = await OpenAsync(url, width);
        await opened.SignInAsync("sales");
        return opened;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task SeesAsync(string text) => Assertions.Expect(page.GetByText(text).First).ToBeVisibleAsync();

    public async Task SignInAsync(string caller)
    {
        await page.GetByLabel("API key").FillAsync(RunningApp.KeyOf(caller));
        await page.Keyboard.PressAsync("Enter");
    }

    public Task ChooseFileAsync(string name, string content) =>
        page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(content),
                }
            );

    public async Task<byte[]> DownloadAsync(ILocator link) =>
        await File.ReadAllBytesAsync(
            await (await page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).PathAsync()
        );

    /// <summary>Checks that axe finds nothing serious and that nothing sticks out sideways. Set SCREENSHOTS to a folder to see the page too.</summary>
    public async Task InspectAsync(string name)
    {
        await page.WaitForFunctionAsync(
            "() => document.getAnimations().every((animation) => animation.playState !== 'running')"
        );
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(
                new()
                {
                    Path = Path.Combine(folder, $"{name}-{page.ViewportSize!.Width}.png"),
                    Caret = ScreenshotCaret.Initial,
                    FullPage = true,
                }
            );
        }

        var serious = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.Equal(
            "",
            string.Join('\n', serious.Select(violation => $"{name}: {violation.Id} {violation.Nodes[0].Html}"))
        );
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            $"{name} is wider than the window."
        );
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
