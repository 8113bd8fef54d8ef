using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Preford.Tests.Support;

/// <summary>A certificate authority that is made for one run of the tests.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly X509Certificate2 _own;

    public TestAuthority(string name, TestAuthority? parent = null) =>
        _own = Create(name, parent?._own, isAuthority: true, days: 1);

    public string Pem => _own.ExportCertificatePem() + "\n";

    /// <summary>A certificate for a host or a user, and its key, as PEM. With negative days, it has expired.</summary>
    public (string Certificate, string Key) Issue(string name, string? keyPassword = null, int days = 1)
    {
        using X509Certificate2 issued = Create(name, _own, isAuthority: false, days);
        using ECDsa key = issued.GetECDsaPrivateKey()!;
        var encryption = new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, 1);
        return (
            issued.ExportCertificatePem() + "\n",
            keyPassword is null
                ? key.ExportPkcs8PrivateKeyPem()
                : key.ExportEncryptedPkcs8PrivateKeyPem(keyPassword, encryption));
    }

    public void Dispose() => _own.Dispose();

    private static X509Certificate2 Create(string name, X509Certificate2? issuer, bool isAuthority, int days)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using ECDsa? issuerKey = issuer?.GetECDsaPrivateKey();
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        using X509Certificate2 signed = request.Create(
            issuer?.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(issuerKey ?? key),
            DateTimeOffset.UtcNow.AddDays(-7),
            DateTimeOffset.UtcNow.AddDays(days),
            RandomNumberGenerator.GetBytes(8));
        return signed.CopyWithPrivateKey(key);
    }
}
