import { join } from "node:path";
import { debianSources } from "../../lib/corpora.js";
import { pypiSources } from "../../lib/packages.js";
import { besideRoslyn } from "../judges/csharp.js";

const MONO = "/usr/lib/mono/4.5";
const FRAMEWORK = ["mscorlib", "System", "System.Core", "System.Xml", "System.Xml.Linq", "System.Drawing", "Microsoft.CSharp"];

/** Mono's class library. @param {string[]} more */
const mono = (...more) => [...FRAMEWORK, ...more].map((name) => `${MONO}/${name}.dll`);

/** @type {Record<string, import("../verdicts.js").Project>} */
export const projects = {
  "thrift-netstd": { tuned: true, open: () => [join(debianSources("thrift"), "thrift-0.17.0/lib/netstd/Thrift"), besideRoslyn("Microsoft.Extensions.Logging.Abstractions")] },
  pythonnet: { tuned: true, open: () => [join(pypiSources("pythonnet==3.0.5"), "src/runtime")] },
  keepass: {
    tuned: false,
    // The application, without its library, which is the next project.
    sampled: /^KeePass\//,
    open: () => [debianSources("keepass2"), ...mono("System.Security", "System.Windows.Forms")],
  },
  "keepass-lib": { tuned: true, open: () => [join(debianSources("keepass2"), "KeePassLib"), ...mono("System.Security", "System.Windows.Forms")] },
};
