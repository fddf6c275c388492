package io.github.crowdcheck.cli;

import io.github.crowdcheck.mock.tls.LocalCa;
import io.github.crowdcheck.suite.backend.CloudBackend;
import io.github.crowdcheck.suite.settings.CloudOptions;
import java.time.Instant;
import picocli.CommandLine.Command;

@Command(
    name = "cert",
    description = "Make the local certificate authority, and show how to trust and remove it.")
final class CertCommand implements Runnable {
  @Override
  public void run() {
    LocalCa authority = CloudBackend.authority(CloudOptions.home());
    authority
        .shortcoming(Instant.now())
        .ifPresent(
            why ->
                Terminal.screen()
                    .print(
                        "Replace this authority, because "
                            + why
                            + ". Take the \"remove\" step below, delete "
                            + authority.keyFile()
                            + ", run \"crowdcheck cert\" again, and trust the new one.\n"));
    Terminal.screen()
        .print(
            """
            "{name}" can sign certificates only for crowdcontrol.live and this machine, until {end}.
            CrowdCheck does not change your trust stores or hosts file; the steps below do, if you follow them.

              certificate  {pem}
              trust store  {store} (password {password})
              private key  {key} (never share it)

            For one program
              Java     -Djavax.net.ssl.trustStore="{store}"
              Node     NODE_EXTRA_CA_CERTS="{pem}"
              curl     --cacert "{pem}"
              Godot    in the project settings, set network/ssl/certificates (Godot 3) or
                       network/tls/certificate_bundle_override (Godot 4) to a copy of "{pem}"
              Unity    on Windows, take the Windows step below
              Mono     set XDG_CONFIG_HOME to an empty folder, for the game too, and run: cert-sync --user "{pem}"

            Windows
              trust    certutil -user -addstore Root "{pem}"
              remove   certutil -user -delstore Root "{name}"

            macOS
              trust    security add-trusted-cert -p ssl -k login.keychain "{pem}"
              remove   security delete-certificate -t -c "{name}" login.keychain

            Debian and Ubuntu
              trust    sudo cp "{pem}" /usr/local/share/ca-certificates/crowdcheck.crt && sudo update-ca-certificates
              remove   sudo rm /usr/local/share/ca-certificates/crowdcheck.crt && sudo update-ca-certificates --fresh

            Fedora and Arch
              trust    sudo trust anchor --store "{pem}"
              remove   sudo trust anchor --remove "{pem}"

            For a game with fixed hosts, run with --port 443 and add this line to /etc/hosts, or on
            Windows to C:\\Windows\\System32\\drivers\\etc\\hosts. Take it out again before you stream.
              127.0.0.1 pubsub.crowdcontrol.live openapi.crowdcontrol.live auth.crowdcontrol.live trpc.crowdcontrol.live
            """
                .replace("{name}", LocalCa.NAME)
                .replace(
                    "{end}",
                    authority.certificate().getNotAfter().toInstant().toString().substring(0, 10))
                .replace("{password}", LocalCa.STORE_PASSWORD)
                .replace("{pem}", authority.pemFile().toString())
                .replace("{store}", authority.trustStoreFile().toString())
                .replace("{key}", authority.keyFile().toString())
                .stripTrailing());
  }
}
