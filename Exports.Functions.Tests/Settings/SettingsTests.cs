using Exports.Functions.Settings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Settings;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Retry__MaxAttempts=many", "Retry__MaxAttempts must be a whole number")]
    [InlineData("Retry__MaxAttempts=0", "Retry__MaxAttempts must be between")]
    [InlineData("Retry__BaseDelay=30", "Retry__BaseDelay must be a duration")]
    [InlineData("Retry__MaxAtempts=3", "Retry__MaxAtempts is not one that Exports has")]
    [InlineData("Pricing__Source=ftp", "Pricing__Source must be one of list, http, soap")]
    [InlineData("Pricing__Source=http", "Pricing__Url is needed")]
    [InlineData("Pricing__Source=http Pricing__Url=prices", "Pricing__Url must be an http")]
    [InlineData("Pricing__Source=soap Pricing__Url=http://127.0.0.1", "Soap__Envelope must be")]
    [InlineData("Pricing__Currency=DOLLAR", "Pricing__Currency must be")]
    [InlineData("Auth__ApiKeys__shop__Key=abc", "Auth__ApiKeys__shop__Role must be")]
    [InlineData("Auth__ApiKeys__shop__Key=abc Auth__ApiKeys__shop__Role=7", "Auth__ApiKeys__shop__Role must be")]
    [InlineData("Auth__ApiKeys__shop__Role=operator Auth__ApiKeys__shop__Key=", "Auth__ApiKeys__shop__Key is missing")]
    [InlineData(
        "Auth__ApiKeys__ops__Role=operator Auth__ApiKeys__ops__Key=@Microsoft.KeyVault(SecretUri=x)",
        "Auth__ApiKeys__ops__Key is a Key Vault reference"
    )]
    [InlineData("Auth__Entra__Authorities=http://login.example.com", "Auth__Entra__Authorities must list https")]
    [InlineData("SendGrid__ApiKey=SG.x", "SendGrid__From must be")]
    [InlineData("Webhooks__erp__Url=http://127.0.0.1 Webhooks__erp__Secret=short", "Webhooks__erp__Secret must be")]
    [InlineData("Quote__Culture=xx-nowhere", "Quote__Culture must be")]
    [InlineData("Quote__Language=tlh", "Quote__Language must be")]
    [InlineData("Texts__xx__total=Sum", "Texts__xx is not a language")]
    [InlineData("Texts__de__totl=Summe", "Texts__de__totl must be the key of a text")]
    [InlineData("Texts__de__total=Summe{0}", "Texts__de__total must be the key of a text")]
    [InlineData("Quote__Logo=missing.png", "Quote__Logo must be")]
    [InlineData("Quote__Logo=data:image/png;base64,AAAA", "Quote__Logo must be")]
    [InlineData("Cors__Origins=https://shop.example.com/", "Cors__Origins must list")]
    [InlineData("AzureWebJobsStorage=nonsense", "AzureWebJobsStorage is not")]
    public void A_wrong_setting_stops_the_start_by_name(string settings, string expected)
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new("AzureWebJobsStorage", "UseDevelopmentStorage=true")])
            .AddCommandLine([
                .. settings.Split(' ').Select(setting => setting.Replace("__", ":", StringComparison.Ordinal)),
            ])
            .Build();

        Assert.StartsWith(
            $"The setting {expected}",
            Assert.Throws<SettingException>(() => new ServiceCollection().AddExports(configuration)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Every_setting_is_in_the_docs()
    {
        var docs = string.Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText));
        var names = typeof(Features)
            .Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(ISettings)))
            .SelectMany(type => type.GetProperties())
            .Select(property => property.Name);

        Assert.Equal(
            "",
            string.Join(' ', names.Where(name => !System.Text.RegularExpressions.Regex.IsMatch(docs, $@"__{name}\b")))
        );
    }
}
