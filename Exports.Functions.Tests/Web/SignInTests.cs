using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Playwright;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class SignInTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("exports-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_customer_signs_in_through_MSAL_and_a_real_issuer()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux(),
            "MSAL needs an HTTPS issuer, and only on Linux can one process be told to trust a test certificate."
        );
        var (keyFile, certificateFile) = await WriteCertificateAsync();
        using var issuer = await Issuer.StartAsync(
            new
            {
                aud = "client-id",
                name = "Acme purchasing",
                roles = "Exports.Customer",
                customer = "acme",
                email = "buyer@example.com",
            },
            keyFile,
            certificateFile
        );
        await using var app = await RunningApp.StartAsync(
            new()
            {
                ["SSL_CERT_FILE"] = certificateFile,
                ["Auth__Entra__Authorities"] = issuer.Url,
                ["Auth__Entra__Audiences"] = "client-id",
                ["Auth__Entra__ClientId"] = "client-id",
                ["Auth__Entra__Scope"] = "access",
            }
        );
        await using var browser = await Browser.OpenAsync(app.Url);

        await browser.Button("Sign in with Microsoft").ClickAsync();
        await browser.SeesAsync("Acme purchasing");
        await browser.ChooseFileAsync("order.csv", "sku,qty\nXTAL-16M,1");
        await browser.Button("Get the quote").ClickAsync();

        Assert.Equal("order.pdf", (await app.MailToAsync("buyer@example.com")).Attachments![0].Filename);
        await Assertions.Expect(browser.Link("Dead letters")).ToHaveCountAsync(0);
    }

    private async Task<(string Key, string Certificate)> WriteCertificateAsync()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        var keyFile = Path.Combine(folder.FullName, "key.pem");
        var certificateFile = Path.Combine(folder.FullName, "certificate.pem");
        await File.WriteAllTextAsync(keyFile, key.ExportPkcs8PrivateKeyPem());
        await File.WriteAllTextAsync(certificateFile, certificate.ExportCertificatePem());
        return (keyFile, certificateFile);
    }
}
