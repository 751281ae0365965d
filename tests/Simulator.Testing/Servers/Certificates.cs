using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Simulator.Testing;

public static class Certificates
{
    /// <summary>
    /// Writes a new authority's certificate, and a certificate and key for <c>localhost</c> that it has signed.
    /// </summary>
    public static void Write(string authorityPath, string certificatePath, string keyPath)
    {
        var from = DateTimeOffset.UtcNow.AddDays(-1);
        var until = DateTimeOffset.UtcNow.AddDays(1);
        using var authorityKey = RSA.Create(2048);
        using var key = RSA.Create(2048);

        var root = Request("CN=Test authority", authorityKey);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = root.CreateSelfSigned(from, until);

        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        var leaf = Request("CN=localhost", key);
        leaf.CertificateExtensions.Add(names.Build());
        using var certificate = leaf.Create(authority, from, until, [1]);

        File.WriteAllText(authorityPath, authority.ExportCertificatePem());
        File.WriteAllText(certificatePath, certificate.ExportCertificatePem());
        File.WriteAllText(keyPath, key.ExportRSAPrivateKeyPem());
    }

    private static CertificateRequest Request(string subject, RSA key) =>
        new(subject, key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
}
