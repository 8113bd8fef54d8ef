using Preford.Service;
using Preford.Service.Guards;

namespace Preford.Tests.Service.Guards;

/// <summary>Nothing here listens.</summary>
public sealed class ListenAddressesTests
{
    [Theory]
    [InlineData(Defaults.Url)]
    [InlineData("http://localhost:8080/")]
    [InlineData("http://[::1]:8080")]
    [InlineData("http://127.0.0.2:0")]
    public void Loopback_needs_no_keys_and_admits_no_foreign_name(string url) =>
        Assert.False(Of(new() { Urls = [url] }).Admits(new("shop.example")));

    [Theory]
    [InlineData("http://0.0.0.0:8080")]
    [InlineData("http://[::]:8080")]
    [InlineData("http://*:8080")]
    [InlineData("http://+:8080")]
    [InlineData("http://0:8080")]
    [InlineData("http://192.0.2.1:8080")]
    public void Any_other_address_needs_keys_and_then_admits_any_name(string url)
    {
        var options = new ServiceOptions { Urls = [Defaults.Url, url] };

        Assert.Contains("needs API keys", Assert.Throws<InvalidInputException>(() => Of(options)).Message);
        Assert.True(Of(WithKeys(options)).Admits(new("shop.example")));
    }

    [Theory]
    [InlineData("8080")]
    [InlineData("127.0.0.1:8080")]
    [InlineData("https://127.0.0.1:8080")]
    [InlineData("http://shop.example:8080")]
    [InlineData("http://localhost.:8080")]
    [InlineData("http://localhost:0")]
    [InlineData("http://127.0.0.1:65536")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("http://127.0.0.1:8080/path")]
    public void What_is_no_plain_address_is_refused_even_with_keys(string url) =>
        Assert.Contains(url, Assert.Throws<InvalidInputException>(() => Of(WithKeys(new() { Urls = [url] }))).Message);

    [Theory]
    [InlineData("shop.example")]
    [InlineData("shop.example:8443")]
    public void A_proxys_name_needs_keys_and_is_then_admitted_on_any_port(string allowed)
    {
        var options = new ServiceOptions { AllowedHosts = [allowed] };

        Assert.Contains("needs API keys", Assert.Throws<InvalidInputException>(() => Of(options)).Message);
        Assert.True(Of(WithKeys(options)).Admits(new("Shop.Example:8443")));
        Assert.False(Of(options).Admits(new("www.shop.example")));
    }

    private static ListenAddresses Of(ServiceOptions options) => new(options, new(options));

    private static ServiceOptions WithKeys(ServiceOptions options)
    {
        (options.RankKeys, options.AdminKeys) = ([new('r', 16)], [new('a', 16)]);
        return options;
    }
}
